engine_tests = ['units']
