from fortemu.cli.main import main

main()
