engine_tests = ['fit', 'log', 'reconstruction']
