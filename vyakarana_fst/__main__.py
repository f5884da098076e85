from vyakarana_fst.cli.main import main

raise SystemExit(main())
