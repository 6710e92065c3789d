engine_tests = ['duct', 'steady', 'unsteady']
