engine_tests = ['burnback', 'curved-paths', 'front', 'invariance', 'schemes']
