#include <fmt/core.h>
#include <unistd.h>

#include <filesystem>
#include <map>
#include <mutex>

#include "commands.hpp"
#include "job.hpp"
#include "picture/formats.hpp"
#include "picture/page.hpp"
#include "wlsym/error.hpp"
#include "wlsym/limits.hpp"
#include "write/layout.hpp"
#include "write/sdf.hpp"

namespace wlsym::app {
namespace {

namespace fs = std::filesystem;
using picture::Figure;

DepictOptions options_of(const Settings& settings) {
  DepictOptions options = settings.depict;
  options.classify = settings.classify;
  if (options.nmr) options.nmr = settings.nmr;
  return options;
}

Molecule titled(const io::Record& record, const io::Sink& sink) {
  Molecule molecule = sink.read(record);
  if (record.kind == io::Record::Kind::smiles) molecule.name = io::title_of(record);
  return molecule;
}

bool is_page(const Settings& settings) {
  return picture::format_named(settings.format_name).holds == picture::Format::pages;
}

/// The record as an SDF record, with the picture's coordinates and wedges.
std::string as_sdf(const io::Record& record, const io::Sink& sink, const Settings& settings) {
  std::string block =
      picture::draw_as_molblock(sink.read(record), options_of(settings), sink.warnings);
  if (record.kind == io::Record::Kind::molblock) block += io::whole_molecule_fields(record.text);
  std::string text;
  io::append_sdf(text, block, io::fields_of(record));
  return text;
}

std::string encode(const Figure& figure, const Settings& settings) {
  return picture::format_named(settings.format_name).encode(figure, settings.depict);
}

/// The record's number keeps names apart, and nothing in it can leave the folder.
std::string file_name(const io::Record& record, const std::string& format) {
  std::string name = printable(shortened(record.name, 40));
  for (char& c : name) {
    if (c >= 0 && std::isalnum(c) == 0 && c != '-') c = '_';
  }
  return fmt::format("{:04}{}{}.{}", record.number, name.empty() ? "" : "_", name, format);
}

int into_folder(io::Inputs& inputs, Settings settings) {
  const fs::path folder = std::exchange(settings.output, {});
  std::error_code error;
  fs::create_directories(folder, error);
  if (error)
    throw Error(
        fmt::format("{}: cannot make the folder: {}", printable(folder.string()), error.message()));
  const auto save = [&](const io::Record& record, const std::string& bytes) {
    const fs::path path = folder / file_name(record, settings.format_name);
    std::error_code ignored;
    if (fs::is_symlink(path, ignored)) fs::remove(path, ignored);
    io::Output file(path);
    file.write(bytes);
    file.commit();
  };
  const bool page = is_page(settings);
  const bool sdf = picture::format_named(settings.format_name).holds == picture::Format::molblocks;
  Job job{[&](const io::Record& record, const io::Sink& sink) {
    if (sdf) {
      save(record, as_sdf(record, sink, settings));
    } else if (page) {
      save(record,
           picture::page_start() +
               picture::page_entry(titled(record, sink), options_of(settings), sink.warnings) +
               picture::page_end());
    } else {
      save(record, encode(picture::draw(titled(record, sink), options_of(settings),
                                        picture::Frame::full, sink.warnings),
                          settings));
    }
  }};
  job.fail = [&](const io::Failed& failed, const io::Sink&) {
    if (sdf) return;
    const std::string title = io::title_of(failed.record);
    save(failed.record, page ? picture::page_start() + picture::page_error(title, failed.cause) +
                                   picture::page_end()
                             : encode(picture::error_figure(title, failed.cause), settings));
  };
  return run(job, inputs, settings);
}

int as_page(io::Inputs& inputs, const Settings& settings) {
  const auto process = [&](const io::Record& record, const io::Sink& sink) {
    sink.text += picture::page_entry(titled(record, sink), options_of(settings), sink.warnings);
  };
  const auto fail = [](const io::Failed& failed, const io::Sink& sink) {
    sink.text += picture::page_error(io::title_of(failed.record), failed.cause);
  };
  const auto header = [](const io::Run&) { return picture::page_start(); };
  return run({process, fail, header, picture::page_end}, inputs, settings);
}

int as_picture(io::Inputs& inputs, bool many, const Settings& settings) {
  std::mutex mutex;
  std::map<std::int64_t, Figure> figures;
  const auto keep = [&](const io::Record& record, Figure figure) {
    if (figure.title.empty()) figure.title = many ? io::title_of(record) : "";
    const std::scoped_lock lock(mutex);
    figures[record.number] = std::move(figure);
  };
  Job job{[&](const io::Record& record, const io::Sink& sink) {
    const auto frame = many ? picture::Frame::tile : picture::Frame::full;
    keep(record, picture::draw(titled(record, sink), options_of(settings), frame, sink.warnings));
  }};
  job.fail = [&](const io::Failed& failed, const io::Sink&) {
    keep(failed.record, picture::error_figure(io::title_of(failed.record), failed.cause));
  };
  job.footer = [&] {
    std::vector<Figure> tiles;
    tiles.reserve(figures.size());
    for (auto& [number, figure] : figures) tiles.push_back(std::move(figure));
    return encode(tiles.size() == 1 ? tiles[0] : picture::grid(tiles, settings.depict.bare),
                  settings);
  };
  return run(job, inputs, settings);
}

}  // namespace

int run_depict(const Settings& settings) {
  if (const auto require_program = picture::format_named(settings.format_name).require_program) {
    if (settings.output.empty() && isatty(STDOUT_FILENO) != 0) {
      throw UsageError("a PNG cannot go to a terminal; name a file with -o");
    }
    require_program();
  }
  io::Inputs inputs(settings.inputs, settings.reading(true), settings.shard);
  std::error_code ignored;
  if (settings.output.ends_with('/') || fs::is_directory(settings.output, ignored)) {
    return into_folder(inputs, settings);
  }
  if (picture::format_named(settings.format_name).holds == picture::Format::molblocks) {
    const auto process = [&](const io::Record& record, const io::Sink& sink) {
      sink.text += as_sdf(record, sink, settings);
    };
    return run({process, [](const io::Failed& failed,
                            const io::Sink& sink) { io::write_sdf(failed, sink); }},
               inputs, settings);
  }
  const bool page = is_page(settings);
  const std::size_t limit = page ? limits::kPageMolecules : limits::kTiles;
  const std::size_t count = inputs.peek(limit + 1).size();
  if (count > limit) {
    throw LimitError(
        fmt::format("more than {} records do not fit in one {}; give a folder, as in -o pictures/, "
                    "for a file each",
                    limit, page ? "page" : "grid"));
  }
  return page ? as_page(inputs, settings) : as_picture(inputs, count > 1, settings);
}

}  // namespace wlsym::app
