engine_tests = ['acoustics', 'summary']
