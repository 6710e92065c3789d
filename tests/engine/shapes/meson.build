engine_tests = ['along', 'editing', 'random', 'sections']
