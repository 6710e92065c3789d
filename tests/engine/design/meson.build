engine_tests = ['design']
