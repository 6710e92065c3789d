engine_tests = ['propellant']
