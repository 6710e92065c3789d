engine_tests = ['motor']
