from twol.cli.launch import launch

raise SystemExit(launch("twol.cli.main"))
