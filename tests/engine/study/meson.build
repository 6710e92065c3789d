engine_tests = ['journal', 'search', 'study']
