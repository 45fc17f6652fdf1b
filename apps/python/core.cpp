// The bridge to Python. It takes and gives plain values; the package around it adds the types.
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <cstring>
#include <future>
#include <variant>

#include "read/inputs.hpp"
#include "wlsym/wlsym.hpp"
#include "write/classes.hpp"

namespace py = pybind11;
using namespace py::literals;

namespace wlsym {
namespace {

using Cancel = std::atomic<bool>;

/// Runs `work` without the GIL, on a thread of its own so that this one can watch for Ctrl-C.
template <typename Work>
auto interruptibly(const Work& work) {
  Cancel cancel = false;
  auto future = std::async(std::launch::async, [&] { return work(cancel); });
  const auto done_within = [&](std::chrono::milliseconds time) {
    const py::gil_scoped_release released;
    return future.wait_for(time) == std::future_status::ready;
  };
  while (!done_within(std::chrono::milliseconds(50))) {
    if (PyErr_CheckSignals() == 0) continue;
    cancel = true;
    {
      const py::gil_scoped_release released;
      future.wait();
    }
    throw py::error_already_set();
  }
  return future.get();
}

/// A SMILES or a MOL block, or for an RDKit Mol its SMILES, where each of the Mol's atoms stands in
/// that, and its 3D coordinates if any.
using Parts = std::tuple<std::string, std::vector<int>, std::vector<Point>>;
using Source = std::variant<std::string, Parts>;

Molecule read(const Source& source) {
  if (const auto* text = std::get_if<std::string>(&source)) {
    return contains(trim(*text), "\n") ? read_molblock(*text) : read_smiles(*text);
  }
  const auto& [smiles, order, positions] = std::get<Parts>(source);
  Molecule molecule = order.empty() ? Molecule() : renumbered(read_smiles(smiles), order);
  molecule.positions = positions;
  molecule.called_3d = !positions.empty();
  return molecule;
}

/// The enums by their numbers, with -1 for the default bonds.
struct Settings {
  Options options;
  double timeout;

  explicit Settings(const py::dict& values) : timeout(values["timeout"].cast<double>()) {
    const auto number = [&](const char* name) { return values[name].cast<int>(); };
    if (number("bonds") >= 0) options.bonds = Bonds(number("bonds"));
    options.hydrogens = Hydrogens(number("hydrogens"));
    options.stereo = Stereo(number("stereo"));
    options.amides = Amides(number("amides"));
    options.method = wl::Method(number("method"));
    options.depth = number("depth");
    options.pairs = number("pairs") != 0;
    options.ranks = number("ranks") != 0;
    options.torsions = number("torsions") != 0;
  }

  [[nodiscard]] Options started(const Cancel& cancel) const {
    Options fresh = options;
    fresh.deadline = Deadline(timeout, &cancel);
    return fresh;
  }
};

py::bytes as_bytes(const std::vector<wl::Color>& colors) {
  return {reinterpret_cast<const char*>(colors.data()), colors.size() * sizeof(wl::Color)};
}

/// Classes in one block of memory. A batch of results that each hold fifty small blocks would slow
/// every allocation after it.
class PackedClasses {
 public:
  PackedClasses() = default;
  template <typename Item>
  explicit PackedClasses(Classes<Item> classes) : count_(classes.size()), width_(atoms_in(Item{})) {
    std::size_t total = count_;
    for (const auto& members : classes) total += members.size() * width_;
    numbers_.resize(total);
    int* next = numbers_.data();
    for (const auto& members : classes) {
      *next++ = static_cast<int>(members.size());
      std::memcpy(next, members.data(), members.size() * sizeof(Item));
      next += members.size() * width_;
    }
  }

  /// Lists of atoms, or of tuples of atoms.
  [[nodiscard]] py::list unpack() const {
    const int* next = numbers_.data();
    const auto member = [&]() -> py::object {
      if (width_ == 1) return py::int_(*next++);
      py::tuple path(width_);
      for (std::size_t k = 0; k < width_; ++k) path[k] = *next++;
      return path;
    };
    py::list classes(count_);
    for (std::size_t c = 0; c < count_; ++c) {
      const int size = *next++;
      py::list members(size);
      for (int i = 0; i < size; ++i) PyList_SET_ITEM(members.ptr(), i, member().release().ptr());
      PyList_SET_ITEM(classes.ptr(), c, members.release().ptr());
    }
    return classes;
  }

 private:
  static std::size_t atoms_in(int /*atom*/) { return 1; }
  static std::size_t atoms_in(std::span<const int> path) { return path.size(); }

  std::vector<int> numbers_;  // for each class, its size and then its members
  std::size_t count_ = 0;
  std::size_t width_ = 1;
};

/// Stays in C++ until Python asks for a field, which most loops do for only a few.
struct Classified {
  std::string name{};
  Equivalence result{};  ///< without its classes, which are packed
  std::array<PackedClasses, 4> classes{};
  std::optional<std::string> error{};
  std::string text{};  ///< of a file's record, to draw it from

  void set(const Molecule& molecule, const Options& options) {
    name = molecule.name;
    result = classify(molecule, options);
    classes = {PackedClasses(std::move(result.atom_classes)),
               PackedClasses(std::move(result.bond_classes)),
               PackedClasses(std::move(result.angle_classes)),
               PackedClasses(std::move(result.torsion_classes))};
  }

  template <typename Read>
  void fill(const Read& molecule, const Settings& settings, const Cancel& cancel) {
    try {
      set(molecule(), settings.started(cancel));
    } catch (const Error& failure) {
      error = printable(failure.what());
    }
  }
};

template <typename Fill>
std::vector<Classified> in_parallel(std::size_t count, int threads, const Cancel& cancel,
                                    const Fill& fill) {
  std::vector<Classified> results(count);
  tbb::task_arena(threads > 0 ? threads : tbb::task_arena::automatic).execute([&] {
    tbb::parallel_for(std::size_t{0}, count, [&](std::size_t i) {
      if (!cancel) fill(i, results[i]);
    });
  });
  return results;
}

Classified classify_one(const Source& source, const Settings& settings) {
  return interruptibly([&](const Cancel& cancel) {
    Classified item;
    item.set(read(source), settings.started(cancel));
    return item;
  });
}

std::vector<Classified> classify_batch(const std::vector<Source>& sources, const Settings& settings,
                                       int threads) {
  return interruptibly([&](const Cancel& cancel) {
    return in_parallel(sources.size(), threads, cancel, [&](std::size_t i, Classified& item) {
      item.fill([&] { return read(sources[i]); }, settings, cancel);
    });
  });
}

class File {
 public:
  File(const std::string& path, const std::string& format, const std::string& smiles_column,
       const std::string& name_column, const Settings& settings)
      : settings_(settings),
        inputs_({path}, {{format, smiles_column, name_column,
                          settings.options.stereo != Stereo::ignore, settings.timeout}}) {}

  /// Empty at the end. A failure of the whole file is raised after the records before it.
  std::vector<Classified> next(std::size_t count, int threads) {
    return interruptibly([&](const Cancel& cancel) {
      std::vector<io::Record> records;
      for (io::Record record; records.size() < count && !failure_ && inputs_.next(record);
           record = {}) {
        if (record.number == 0) failure_ = record.failure;
        if (record.number > 0) records.push_back(std::move(record));
      }
      if (records.empty() && failure_) std::rethrow_exception(failure_);
      return in_parallel(records.size(), threads, cancel, [&](std::size_t i, Classified& item) {
        item.name = records[i].name;
        item.fill([&] { return io::to_molecule(records[i]); }, settings_, cancel);
        if (records[i].kind != io::Record::Kind::coordinates)
          item.text = std::move(records[i].text);
      });
    });
  }

 private:
  Settings settings_;
  io::Inputs inputs_;
  std::exception_ptr failure_;
};

py::dict spectrum_of(const Source& source, const std::vector<std::string>& nuclei,
                     std::optional<int> max_bonds, const Settings& settings) {
  const Spectrum spectrum = interruptibly([&](const Cancel& cancel) {
    return nmr(read(source),
               {nuclei, settings.options.amides, max_bonds, settings.started(cancel).deadline});
  });
  py::list signals;
  py::list geminal;
  py::list systems;
  for (const Signal& s : spectrum.signals)
    signals.append(py::make_tuple(s.nucleus, s.atoms, s.parents, s.exchangeable));
  for (const GeminalPair& p : spectrum.geminal) {
    geminal.append(
        py::make_tuple(p.parent, std::pair(p.atoms[0], p.atoms[1]), io::name_of(p.relation)));
  }
  for (const SpinSystem& s : spectrum.spin_systems)
    systems.append(py::make_tuple(s.notation, s.atoms));
  return py::dict("signal_counts"_a = spectrum.signal_counts, "signals"_a = signals,
                  "geminal"_a = geminal, "magnetic_sets"_a = spectrum.magnetic_sets,
                  "spin_systems"_a = systems, "exact"_a = spectrum.exact,
                  "stereo_unspecified"_a = spectrum.stereo_unspecified,
                  "warnings"_a = spectrum.warnings);
}

auto patterns_of(const Source& source, int k, int on, const std::string& match,
                 const std::string& fragment, const Settings& settings) {
  return interruptibly([&](const Cancel& cancel) {
    const Options model = settings.started(cancel);
    const SiteOptions options{k, Positions(on), match, model.bonds, model.stereo, model.deadline};
    const Molecule molecule = read(source);
    std::optional<Substitution> products;
    if (!fragment.empty()) products.emplace(molecule, options, fragment);
    std::vector<
        std::tuple<std::vector<int>, std::vector<int>, std::string, std::optional<std::string>>>
        found;
    auto warnings = sites(molecule, options, [&](const Pattern& p) {
      found.emplace_back(p.atoms, p.positions, p.count,
                         products ? std::optional(products->smiles(p)) : std::nullopt);
    });
    return std::pair(std::move(found), std::move(warnings));
  });
}

auto alignments_of(const Source& reference, const std::vector<Source>& poses, bool fit,
                   const Settings& settings) {
  return interruptibly([&](const Cancel& cancel) {
    const Options model = settings.started(cancel);
    const RmsdReference prepared(
        read(reference), {model.bonds.value_or(Bonds::none), model.hydrogens, fit}, model.deadline);
    std::vector<
        std::tuple<double, std::vector<int>, std::vector<int>, bool, std::array<double, 9>, Point>>
        found;
    for (const Source& pose : poses) {
      const Alignment a = prepared.align(read(pose), settings.started(cancel).deadline);
      found.emplace_back(a.rmsd, prepared.atoms(), a.mapping, a.exact, a.rotation, a.translation);
    }
    return found;
  });
}

auto fields_of(const wl::Comparison& c) {
  return std::tuple(c.isomorphic, c.mapping, c.doubly_stochastic, c.separating_depth);
}

/// Vertex colors, and edges as (from, to, color, back) on a background of 0.
using GraphParts = std::pair<std::vector<wl::VertexColor>,
                             std::vector<std::tuple<int, int, wl::Color, wl::Color>>>;

wl::ColoredGraph graph_from_edges(const GraphParts& parts) {
  std::vector<wl::Edge> edges;
  edges.reserve(parts.second.size());
  for (const auto& [from, to, color, back] : parts.second) edges.push_back({from, to, color, back});
  return {parts.first, edges};
}

wl::ColoredGraph graph_from_matrix(int n, const py::buffer& colors) {
  const py::buffer_info view = colors.request();
  if (view.itemsize != sizeof(wl::Color)) throw InputError("colors must be 32-bit");
  return wl::ColoredGraph::from_matrix(
      n, {static_cast<const wl::Color*>(view.ptr), static_cast<std::size_t>(view.size)});
}

void translate(std::exception_ptr failure) {
  const auto raise = [](const char* name, const Error& error) {
    PyErr_SetString(py::module_::import("wlsym._errors").attr(name).ptr(),
                    printable(error.what()).c_str());
  };
  try {
    std::rethrow_exception(std::move(failure));
  } catch (const InputError& error) {
    raise("InputError", error);
  } catch (const LimitError& error) {
    raise("LimitError", error);
  } catch (const TimeoutError& error) {
    raise("TimeoutError", error);
  } catch (const Error& error) {
    raise("Error", error);
  }
}

void define_results(py::module_& module) {
  py::class_<Classified> type(module, "Classified");
  type.def_readonly("name", &Classified::name)
      .def_readonly("error", &Classified::error)
      .def_readonly("text", &Classified::text);
  const auto field = [&](const char* name, auto member) {
    type.def_property_readonly(name, [member](const Classified& c) { return c.result.*member; });
  };
  field("atoms", &Equivalence::atoms);
  for (int index = 0;
       const char* name : {"atom_classes", "bond_classes", "angle_classes", "torsion_classes"}) {
    type.def_property_readonly(name,
                               [index](const Classified& c) { return c.classes[index].unpack(); });
    ++index;
  }
  field("atom_ranks", &Equivalence::atom_ranks);
  field("pair_class_count", &Equivalence::pair_class_count);
  field("group_order", &Equivalence::group_order);
  field("exact", &Equivalence::exact);
  field("stereo_unspecified", &Equivalence::stereo_unspecified);
  field("warnings", &Equivalence::warnings);
  type.def_property_readonly("pair_matrix",
                             [](const Classified& c) { return as_bytes(c.result.pair_matrix); });
}

void define_graphs(py::module_& module) {
  py::class_<wl::ColoredGraph>(module, "Graph")
      .def(py::init(&graph_from_edges))
      .def(py::init(&graph_from_matrix));
  module.def("stabilize", [](const wl::ColoredGraph& graph, const Settings& settings) {
    const wl::Coloring coloring = interruptibly([&](const Cancel& cancel) {
      const Options options = settings.started(cancel);
      return wl::stabilize(graph, {options.method, options.depth, options.deadline});
    });
    return py::make_tuple(coloring.cells, as_bytes(coloring.matrix), coloring.rank);
  });
  module.def("compare_graphs",
             [](const wl::ColoredGraph& a, const wl::ColoredGraph& b, const Settings& settings) {
               return interruptibly([&](const Cancel& cancel) {
                 return fields_of(
                     wl::compare(a, b, settings.options.depth, settings.started(cancel).deadline));
               });
             });
}

}  // namespace
}  // namespace wlsym

PYBIND11_MODULE(_core, module) {
  using namespace wlsym;
  py::register_local_exception_translator(translate);
  module.attr("version") = WLSYM_VERSION;
  py::class_<Settings>(module, "Settings").def(py::init<const py::dict&>());
  define_results(module);
  define_graphs(module);
  py::class_<File>(module, "File")
      .def(py::init<const std::string&, const std::string&, const std::string&, const std::string&,
                    const Settings&>())
      .def("next", &File::next);
  module.def("classify", classify_one).def("classify_batch", classify_batch);
  module.def("nmr", spectrum_of).def("sites", patterns_of).def("rmsd", alignments_of);
  module.def("compare", [](const Source& a, const Source& b, const Settings& settings) {
    return interruptibly([&](const Cancel& cancel) {
      return fields_of(compare(read(a), read(b), settings.started(cancel)));
    });
  });
  module.def("depict", [](const Source& source, int show, std::optional<int> from, int width,
                          int height, bool numbers, const Settings& settings) {
    return interruptibly([&](const Cancel& cancel) {
      return depict(read(source),
                    {settings.started(cancel), Show(show), from, width, height, numbers});
    });
  });
}
