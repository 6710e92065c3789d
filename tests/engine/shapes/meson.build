engine_tests = []
