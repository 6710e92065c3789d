engine_tests = ['burn', 'drawing', 'imports', 'library', 'sheet', 'stl', 'writing']
