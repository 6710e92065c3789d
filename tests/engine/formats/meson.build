engine_tests = ['burn', 'imports', 'sheet', 'stl', 'writing']
