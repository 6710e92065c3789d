test('project/tree', find_program('python3'), args: files('test_tree.py'), suite: 'project', timeout: 120)
