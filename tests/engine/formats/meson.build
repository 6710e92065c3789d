engine_tests = ['burn', 'sheet', 'stl']
