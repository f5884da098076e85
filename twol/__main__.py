from twol.cli.main import main

raise SystemExit(main())
