#pragma once

#include "wlsym/write.hpp"
#include "write/sink.hpp"

namespace wlsym::io {

struct Ties {
  const Record& record;
  const Resp& resp;
};

template <int kStage>
void write_stage(const Ties& item, const Sink& sink) {
  sink.text += write_resp(item.resp, kStage, title_of(item.record));
}

}  // namespace wlsym::io
