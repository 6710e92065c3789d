ui_include = include_directories('.')

subdir('plot')
subdir('scene')
subdir('report')
