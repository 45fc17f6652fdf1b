#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

#include <cstring>

#include "base/text.hpp"
#include "bridge.hpp"
#include "read/inputs.hpp"

namespace wlsym::python {
namespace {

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
  std::vector<std::string> provenance{};
  std::variant<std::string, Molecule> source{};  ///< of a file's record, to draw it from

  void set(const Molecule& molecule, const Options& options) {
    name = molecule.name;
    provenance = molecule.provenance;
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
        const bool text = records[i].kind != io::Record::Kind::other;
        const auto molecule = [&] {
          Molecule found = io::to_molecule(records[i]);
          if (!text) item.source = found;
          return found;
        };
        item.fill(molecule, settings_, cancel);
        if (text) item.source = std::move(records[i].text);
      });
    });
  }

 private:
  Settings settings_;
  io::Inputs inputs_;
  std::exception_ptr failure_;
};

void define_results(py::module_& module) {
  py::class_<Classified> type(module, "Classified");
  type.def_readonly("name", &Classified::name)
      .def_readonly("error", &Classified::error)
      .def_readonly("provenance", &Classified::provenance)
      .def_property_readonly("source", [](const Classified& c) { return c.source; });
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
  field("generators", &Equivalence::generators);
  type.def_property_readonly("proof",
                             [](const Classified& c) { return wl::proof_name(c.result.proof); });
  field("exact", &Equivalence::exact);
  field("stereo_unspecified", &Equivalence::stereo_unspecified);
  field("warnings", &Equivalence::warnings);
  type.def_property_readonly("pair_matrix",
                             [](const Classified& c) { return as_bytes(c.result.pair_matrix); });
}

}  // namespace

void define_classes(py::module_& module) {
  define_results(module);
  py::class_<File>(module, "File")
      .def(py::init<const std::string&, const std::string&, const std::string&, const std::string&,
                    const Settings&>())
      .def("next", &File::next);
  module.def("classify", classify_one).def("classify_batch", classify_batch);
}

}  // namespace wlsym::python
