engine_tests = ['burn', 'imports', 'library', 'sheet', 'stl', 'writing']
