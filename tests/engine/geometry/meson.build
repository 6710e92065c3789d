engine_tests = ['queries', 'surface']
