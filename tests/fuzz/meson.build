# Each format's program, and the samples that it starts from.
fuzz_targets = {
  'bsx': ['motor', ['burnsim.bsx']],
  'burn': ['motor', ['version-1.burn']],
  'drawing': ['drawing', ['ports.dxf', 'points.csv']],
  'journal': ['journal', ['version-1.journal']],
  'ric': ['motor', ['bates.ric', 'shapes.ric', 'library.yaml']],
  'sheet': ['sheet', ['rates.csv', 'logger.csv', 'firing.csv']],
  'stl': ['stl', ['square.stl', 'square-binary.stl']],
}

# The script `run` in this folder makes a build for libFuzzer, which brings its own main().
with_libfuzzer = '-fsanitize=fuzzer-no-link' in get_option('c_args')
fuzz_programs = {}
foreach name, target : fuzz_targets
  if target[0] not in fuzz_programs
    fuzz_programs += {target[0]: executable('fuzz-' + target[0], 'fuzz-@0@.c'.format(target[0]),
      with_libfuzzer ? [] : 'replay.c',
      link_args: with_libfuzzer ? '-fsanitize=fuzzer' : [],
      dependencies: engine_private_dep,
    )}
  endif
  samples = []
  foreach sample : target[1]
    samples += files('..' / 'samples' / sample)
  endforeach
  test('fuzz/' + name, fuzz_programs[target[0]], args: samples, suite: ['engine', 'fuzz'], env: test_environment,
    timeout: 300)
endforeach
