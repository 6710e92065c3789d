engine_tests = ['burn', 'stl']
