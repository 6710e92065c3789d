engine_tests = ['duct', 'steady', 'threads', 'unsteady']
