from underframe.cli.main import main

main()
