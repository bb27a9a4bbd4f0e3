sources = files(
  'base/buffer.c', 'base/cores.c', 'base/file.c', 'base/heap.c', 'base/job.c', 'base/memory.c',
  'base/numbers.c', 'base/pages.c', 'base/random.c', 'base/sort.c', 'base/threads.c', 'base/try.c',
  'field/bits.c', 'field/field.c', 'field/prime.c', 'field/row.c', 'field/scalar.c',
  'field/value.c',
  'kernel/choice.c', 'kernel/extension.c', 'kernel/lanes.c',
  'monomial/divisors.c', 'monomial/grid.c', 'monomial/importer.c', 'monomial/layout.c',
  'monomial/order.c', 'monomial/ranks.c', 'monomial/sparse_divisors.c', 'monomial/staircase.c',
  'monomial/table.c',
  'poly/basis.c', 'poly/builder.c', 'poly/extended_roots.c', 'poly/generator.c', 'poly/hilbert.c',
  'poly/fourier.c', 'poly/frobenius.c', 'poly/lists.c', 'poly/multivariate.c', 'poly/name.c',
  'poly/pattern.c', 'poly/ring.c', 'poly/series.c', 'poly/store.c', 'poly/sum.c', 'poly/univariate.c',
  'matrix/dense.c', 'matrix/product.c',
  'echelon/head.c', 'echelon/panel/combinations.c', 'echelon/panel/elimination.c',
  'echelon/panel/falls.c',
  'echelon/panel/panel.c', 'echelon/panel/parallel_columns.c', 'echelon/panel/parallel_rows.c',
  'echelon/panel/rank_profile.c', 'echelon/panel/sweep.c', 'echelon/panel/top_reduction.c',
  'echelon/plan/fill.c', 'echelon/plan/maps.c', 'echelon/plan/plan.c', 'echelon/plan/request.c',
  'echelon/plan/shape.c',
  'echelon/reduce.c', 'echelon/scalars/rationals.c', 'echelon/scalars/vectors.c',
  'echelon/sparse/accumulator.c', 'echelon/sparse/elimination.c',
  'echelon/sparse/parallel_reduction.c',
  'pairs/neighbours.c', 'pairs/pairs.c', 'pairs/partners.c', 'pairs/update.c',
  'symbolic/closure.c', 'symbolic/columns.c', 'symbolic/mapper.c', 'symbolic/marker.c',
  'symbolic/multiples.c', 'symbolic/products.c', 'symbolic/reducers.c', 'symbolic/schedule.c',
  'symbolic/symbolic.c',
  'trace/bytes.c', 'trace/checksum.c', 'trace/decode.c', 'trace/encode.c', 'trace/inspect.c',
  'trace/maps.c', 'trace/record.c', 'trace/rows.c', 'trace/trace.c',
  'engine/align.c', 'engine/compute.c', 'engine/grading.c', 'engine/rank_bound.c',
  'engine/replay.c', 'engine/round.c', 'engine/state.c', 'engine/tails.c', 'engine/vector_replay.c',
  'analysis/cost.c', 'analysis/hypotheses.c',
  'division/divider.c', 'division/homogenise.c', 'division/minimal_part.c',
  'quotient/exchange.c', 'quotient/fglm.c', 'quotient/krylov.c', 'quotient/operator.c',
  'quotient/quotient.c', 'quotient/radical.c', 'quotient/standard.c',
  'route/batch.c', 'route/conversion.c', 'route/embeddings.c', 'route/explicit.c', 'route/flat.c',
  'route/replay.c', 'route/route.c', 'route/weights.c',
  'rational/basis.c', 'rational/lattice.c', 'rational/lowest_terms.c', 'rational/margin.c',
  'rational/moduli.c', 'rational/multimodular.c', 'rational/primes.c', 'rational/proof.c',
  'rational/reconstruction.c', 'rational/voting.c',
  'parameters/black_box.c', 'parameters/denominators.c',
  'parameters/division.c', 'parameters/interpolation.c', 'parameters/modular.c',
  'parameters/rings.c', 'parameters/specialise.c', 'parameters/witness.c', 'parameters/zippel.c',
  'dispatch/dispatch.c', 'dispatch/elimination.c',
  'operations/cofactors.c', 'operations/elimination.c', 'operations/modules.c',
  'operations/normal_forms.c', 'operations/syzygies.c',
  'components/cores.c', 'components/fibres.c', 'components/frames.c', 'components/moves.c',
  'components/primes.c', 'components/search.c',
  'roots/balls.c', 'roots/complex.c', 'roots/rational.c', 'roots/real.c', 'roots/refine.c',
  'solve/enclosure.c', 'solve/field_points.c', 'solve/forms.c', 'solve/fraction_free.c',
  'solve/isolation.c', 'solve/numerators.c', 'solve/parametrization.c', 'solve/power_sums.c',
  'solve/proof.c', 'solve/separation.c', 'solve/solve.c', 'solve/splitting.c', 'solve/values.c',
  'questions/answer.c', 'questions/finite.c', 'questions/isolated.c', 'questions/minors.c',
  'questions/sample.c',
  'text/challenge.c', 'text/digits.c', 'text/encoding.c', 'text/expand.c', 'text/expression.c',
  'text/extension.c', 'text/field.c', 'text/fractions.c', 'text/header.c', 'text/json_read.c',
  'text/json_write.c', 'text/lexer.c', 'text/literal.c', 'text/read.c', 'text/rounding.c',
  'text/table.c', 'text/variables.c', 'text/write.c',
  'api/analysis.c', 'api/arrays.c', 'api/basis.c', 'api/compute.c', 'api/context.c', 'api/host.c',
  'api/ideal.c', 'api/options.c', 'api/solutions.c', 'api/trace.c',
)

command_sources = files(
  'cli/analysis.c', 'cli/bases.c', 'cli/components.c', 'cli/ideals.c', 'cli/input.c', 'cli/json.c',
  'cli/lift.c', 'cli/options.c', 'cli/output.c', 'cli/progress.c', 'cli/results.c', 'cli/run.c',
  'cli/settings.c',
)

stand_in_sources = files(
  'cli/msolve/flags.c', 'cli/msolve/main.c', 'cli/msolve/polynomials.c', 'cli/msolve/solutions.c',
)

private_headers = include_directories('.')
library_arguments = []

# Per set: its title, its header, its flags and its methods. Only these files are compiled for more
# than the baseline, and they run only after a check.
usual = ['balanced_31', 'wide', 'bundle']
sets = {'portable': ['portable', 'portable', [], usual + ['binary', 'carries_64']]}
if get_option('vector_kernels') and host_machine.cpu_family() == 'x86_64'
  library_arguments += '-DF4_X86_KERNELS'
  avx512 = ['-mavx512f', '-mavx512dq', '-mavx512bw', '-mavx512vl']
  sets += {
    'avx2': ['avx2', 'avx2', ['-mavx2', '-mfma'],
             usual + ['binary', 'pairs_16', 'reals_50', 'limbs_64']],
    'avx512': ['avx512', 'avx512', avx512, usual + ['reals_50', 'limbs_64']],
    'gfni': ['avx512-gfni', 'avx512', avx512 + '-mgfni', ['binary']],
    'vnni': ['avx512-vnni', 'avx512', avx512 + '-mavx512vnni', ['pairs_16']],
    'ifma': ['avx512-ifma', 'avx512', avx512 + ['-mavx512ifma', '-DSET_HAS_IFMA'],
             ['ifma_26', 'ifma_52', 'ifma_64', 'wide']],
  }
elif get_option('vector_kernels') and host_machine.cpu_family() == 'aarch64'
  library_arguments += '-DF4_NEON_KERNELS'
  sets += {'neon': ['neon', 'neon', [], ['balanced_31', 'reals_50', 'binary']]}
endif
vector_objects = []
foreach name, set : sets
  methods = []
  foreach method : set[3]
    methods += 'kernel/methods' / method + '.c'
  endforeach
  vector_objects += static_library('kernel_' + name, methods,
    c_args: set[2] + library_arguments + ['-Wno-psabi', '-DSET=' + name,
                                          '-DSET_TITLE="@0@"'.format(set[0]),
                                          '-DSET_HEADER="kernel/sets/@0@.h"'.format(set[1])],
    include_directories: [public_headers, private_headers],
    dependencies: dependencies,
    gnu_symbol_visibility: 'hidden',
    pic: true).extract_all_objects(recursive: false)
endforeach

# Apple's linker has no symbol versions; hidden visibility limits the exports there.
version_script = '-Wl,--version-script=' + meson.current_source_dir() / 'f4.map'
has_versions = compiler.has_multi_link_arguments('-shared', version_script,
  compiler.get_supported_link_arguments('-Wl,--undefined-version'))

libraries = both_libraries('f4', sources,
  objects: vector_objects,
  c_args: library_arguments,
  include_directories: [public_headers, private_headers],
  dependencies: dependencies,
  gnu_symbol_visibility: 'hidden',
  link_args: has_versions ? [version_script] : [],
  link_depends: 'f4.map',
  version: meson.project_version(),
  soversion: '1',
  install: not get_option('python'))

f4_dep = declare_dependency(
  dependencies: gmp,
  include_directories: public_headers,
  link_with: get_option('default_library') == 'static' ? libraries.get_static_lib()
                                                       : libraries.get_shared_lib())
meson.override_dependency('f4', f4_dep)

# For the tests and benchmarks, which reach below the API.
internals = declare_dependency(
  include_directories: [public_headers, private_headers],
  link_with: libraries.get_static_lib(),
  dependencies: dependencies)
