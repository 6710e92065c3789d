engine_tests = ['assembly', 'import']
