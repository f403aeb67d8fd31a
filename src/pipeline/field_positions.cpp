// Lists an input's fields with their bits, from a detailed trace.

#include <fmt/core.h>

#include <algorithm>
#include <functional>

#include "asn1/runtime/ber/ber.hpp"
#include "asn1/runtime/ber/element.hpp"
#include "asn1/runtime/standard/rows.hpp"
#include "asn1/runtime/value/text.hpp"
#include "base/diagnostics.hpp"
#include "base/strings.hpp"
#include "pipeline/stages.hpp"

namespace biocodec {
namespace {

using runtime::Field;
using runtime::Node;
using runtime::Shape;

std::string value_text(const Field& field) try {
  const Node& node = *field.node;
  if (node.shape == Shape::octets || node.shape == Shape::any) {
    return fmt::format("{} bytes", field.value);
  }
  if (node.shape == Shape::null) return "NULL";
  if (const auto name = node.is_number() ? node.name_of(field.value) : std::nullopt) {
    return fmt::format("{} ({})", field.value, *name);
  }
  const std::string text = leaf_text(node, field.at);
  return node.shape == Shape::text || node.shape == Shape::time || node.shape == Shape::bits
             ? quote(text)
             : text;
} catch (const Error& error) {
  return error.cause();
}

// Merges a trace's fields and marks in the order of their bits.
class FieldLister {
 public:
  FieldLister(runtime::Trace& trace, ByteView input, Encoding encoding,
              const std::function<void(const FieldPosition&)>& visit)
      : trace_(trace), input_(input), encoding_(encoding), visit_(visit) {
    std::ranges::stable_sort(trace.marks, {}, &runtime::Mark::first_bit);
    mark_ = trace.marks.begin();
  }

  void run() {
    for (const Field& field : trace_.fields) {
      const Node& node = *field.node;
      std::size_t start = field.start.bit;
      list_marks_before(start);
      for (; mark_ != trace_.marks.end() && mark_->first_bit == start &&
             &trace_.fields[mark_->field] == &field;
           ++mark_) {
        pass(field, start, mark_->bits, mark_->meaning);
        start += mark_->bits;
      }
      const std::size_t header_bits = 8 * (field.content_offset() - field.offset());
      if (!node.is_constructed() && (field.complete || field.bits > 0)) {
        pass(field, start,
             field.start.bit + field.bits - std::min(start, field.start.bit + field.bits),
             field.complete ? value_text(field) : "(faulty)", true);
      } else if (header_bits != 0) {
        pass(field, start, header_bits, "tag and length", true);
      }
      if (encoding_ == Encoding::standard && node.layout.columns &&
          trace_.value.has_table(field.at)) {
        list_rows(field);
      }
    }
    list_marks_before(SIZE_MAX);
  }

 private:
  void list_marks_before(std::size_t bit) {
    for (; mark_ != trace_.marks.end() && mark_->first_bit < bit; ++mark_) {
      pass(trace_.fields[mark_->field], mark_->first_bit, mark_->bits, mark_->meaning);
    }
  }

  FieldPosition position_of(const Field& field, std::size_t start, std::size_t bits,
                            std::string value) const {
    const std::size_t first = std::min(start / 8, input_.size());
    const std::size_t end = bits == 0 ? first : std::min((start + bits + 7) / 8, input_.size());
    FieldPosition position{trace_.place_of(field).path, std::move(value),
                           start - (start >= 8 * trace_.prefix_size ? 8 * trace_.prefix_size : 0),
                           bits, input_.subspan(first, end - first)};
    if (position.path.empty()) position.path = field.node->name;
    for (const Field* inner = &field; inner != trace_.fields.data();
         inner = &trace_.fields[inner->parent]) {
      const auto count = static_cast<std::size_t>(trace_.fields[inner->parent].value);
      if (inner->node->is_item && count > position.items) {
        std::tie(position.item, position.items) = std::pair(inner->index, count);
      }
    }
    return position;
  }

  void pass(const Field& field, std::size_t start, std::size_t bits, std::string value,
            bool is_own = false) const {
    FieldPosition position = position_of(field, start, bits, std::move(value));
    position.is_flag = is_own && field.node->shape == Shape::boolean && bits == 1;
    position.is_text =
        is_own && (field.node->shape == Shape::text || field.node->shape == Shape::time);
    runtime::Element element;
    if (is_own && (encoding_ == Encoding::der || encoding_ == Encoding::ber) &&
        !split_any_element(input_, field.offset(), input_.size(), element)) {
      position.header = fmt::format("tag {}, length {}", runtime::tag_name(element.tag),
                                    element.content_end - element.content);
    }
    visit_(position);
  }

  void list_rows(const Field& field) const {
    const runtime::Table& table = trace_.value.table_of(field.at);
    const Node& row = field.node->item();
    const std::size_t size = runtime::row_size(row, table.present);
    for (std::size_t i = 0; i < table.rows; ++i) {
      std::vector<std::string> cells;
      for (std::size_t k = 0; k < row.children.size(); ++k) {
        if (table.has(k)) {
          cells.push_back(fmt::format("{} {}", row.children[k].name, table.columns[k][i]));
        }
      }
      FieldPosition position =
          position_of(field, 8 * (field.content_offset() + i * size), 8 * size, join(cells));
      position.path += fmt::format("[{}]", i);
      std::tie(position.item, position.items) = std::pair(i, table.rows);
      visit_(position);
    }
  }

  const runtime::Trace& trace_;
  ByteView input_;
  Encoding encoding_;
  const std::function<void(const FieldPosition&)>& visit_;
  std::vector<runtime::Mark>::const_iterator mark_;
};

}  // namespace

void Input::for_each_field(Diagnostics& diagnostics,
                           const std::function<void(const FieldPosition&)>& visit) const {
  const pipeline::Source& given = InputAccess::source(*this);
  pipeline::Source source = given;
  Bytes converted;
  if (given.is_capture_file() || runtime::codec_for(given.type->type(), given.encoding).is_text) {
    converted = pipeline::transcode(given, {given.format().kind}, diagnostics, {});
    source.bytes = converted;
    source.encoding = Encoding::standard;
    warn(diagnostics, "dump-of-standard",
         "the dump is of the standard encoding, not of the file's own text");
  }
  const Encoding encoding = runtime::codec_for(source.type->type(), source.encoding).encoding;
  runtime::Trace trace = runtime::trace(source.in(encoding), true);
  FieldLister(trace, source.bytes, encoding, visit).run();
  // Reading it again gives the error with all that can be said about it.
  if (!trace.faults.empty()) pipeline::decode(source, &diagnostics);
}

}  // namespace biocodec
