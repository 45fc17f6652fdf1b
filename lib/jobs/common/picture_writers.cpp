// SVG, PNG and the HTML page.
#include <map>
#include <mutex>

#include "formats/write/text.hpp"
#include "jobs/common/writers.hpp"
#include "picture/page.hpp"
#include "wlsym/limits.hpp"

namespace wlsym::jobs {
namespace {

using picture::Figure;
using picture::Frame;

/// Its name, or else its SMILES, or nothing.
std::string own_title(const Record& record) {
  return record.kind == Record::Kind::smiles ? formats::title_of(record) : record.name;
}

/// Collects the figures of a run, which come in any order.
class Sheet {
 public:
  void keep(const Task& task, Figure figure) {
    const std::scoped_lock lock(mutex_);
    figures_[task.record.number] = std::move(figure);
  }

  std::string as_svg(const DepictOptions& look) {
    std::vector<Figure> tiles;
    tiles.reserve(figures_.size());
    for (auto& [number, figure] : figures_) tiles.push_back(std::move(figure));
    return picture::to_svg(tiles.size() == 1 ? tiles[0] : picture::grid(tiles, look.bare),
                           look.width, look.height);
  }

 private:
  std::mutex mutex_;
  std::map<std::int64_t, Figure> figures_;
};

Writer svg_writer(const Draw& draw, const DepictOptions& look) {
  const auto sheet = std::make_shared<Sheet>();
  const auto write = [sheet, draw, &look](const Answer& answer) {
    const Task& task = answer.task;
    Figure figure = draw(answer, task.run.grid ? Frame::tile : Frame::full);
    picture::entitle(figure,
                     task.run.grid ? formats::title_of(task.record) : own_title(task.record),
                     answer.molecule);
    sheet->keep(task,
                task.run.grid ? std::move(figure) : picture::framed(std::move(figure), look.bare));
  };
  const auto fail = [sheet](Task& task, const std::string& cause) {
    sheet->keep(task, picture::error_figure(formats::title_of(task.record), cause));
  };
  return {write, fail, "", [sheet, &look] { return sheet->as_svg(look); }};
}

}  // namespace

Output svg_output(Draw draw, const DepictOptions& look) {
  const auto open = [draw = std::move(draw), &look](const Job&, const Run&) {
    return svg_writer(draw, look);
  };
  return {"svg", open, limits::kTiles, true};
}

Output png_output(Draw draw, const DepictOptions& look) {
  const auto open = [draw = std::move(draw), &look](const Job& job, const Run&) {
    const auto to_png = job.host.to_png;
    if (to_png == nullptr) throw Error("there is no program here to make a PNG");
    Writer writer = svg_writer(draw, look);
    // Without a stated size, twice the pixels, for print and for sharp screens.
    writer.footer = [svg = writer.footer, to_png, &look] {
      return to_png(svg(), look.width == 0 ? 2 : 1);
    };
    return writer;
  };
  return {"png", open, limits::kTiles, true};
}

Output html_output(std::function<std::string(const Answer&)> entry) {
  const auto write = [entry = std::move(entry)](const Answer& answer) {
    const std::string title = own_title(answer.task.record);
    answer.task.text +=
        picture::page_element(title.empty() ? formula(answer.molecule) : title, entry(answer));
  };
  const auto fail = [](Task& task, const std::string& cause) {
    task.text +=
        picture::page_element(formats::title_of(task.record), picture::error_entry(cause), true);
  };
  const auto open = [write, fail](const Job&, const Run&) {
    return Writer{write, fail, picture::page_start(), picture::page_end};
  };
  return {"html", open, limits::kPageMolecules, true};
}

}  // namespace wlsym::jobs
