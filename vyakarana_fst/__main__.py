from twol.cli.launch import launch


def main() -> int:
    return launch("vyakarana_fst.cli.main")


if __name__ == "__main__":
    raise SystemExit(main())
