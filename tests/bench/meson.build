# Run them with: meson test -C build --benchmark --verbose
foreach name : ['flux']
  benchmark(name, executable('bench-' + name, name + '.c', dependencies: support_dep),
    env: test_environment, timeout: 900)
endforeach
