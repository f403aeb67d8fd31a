// Reads and writes the rows of a table in XER and JER by one pattern of text.

#include "asn1/runtime/text_rows.hpp"

#include <algorithm>

namespace biocodec::runtime {
namespace {

using TextPieces = std::vector<std::string_view>;
constexpr std::size_t npos = std::string_view::npos;
constexpr std::size_t most_digits = 5;

// Looks for a sign or a capital of `part` first, which is rarer than its bracket.
std::size_t find_in(std::string_view text, std::string_view part, std::size_t from = 0) {
  const auto rarity = [](char c) { return c == '<' || c == '>' || c == '"' || c == '/' ? '~' : c; };
  const auto anchor =
      static_cast<std::size_t>(std::ranges::min_element(part, {}, rarity) - part.begin());
  for (from += anchor; (from = text.find(part[anchor], from)) != npos; ++from) {
    if (text.substr(from - anchor).starts_with(part)) return from - anchor;
  }
  return npos;
}

// What is read beyond a row, at most.
constexpr std::size_t overrun = 16;

// With no plus sign, no leading zero and no "-0", as both encodings want it. A channel's numbers
// mostly have as many digits as the one before, so branches beat arithmetic here.
[[gnu::always_inline]] inline bool take_number(const char*& next, int& number) {
  const bool is_negative = *next == '-';
  const char* start = is_negative ? ++next : next;
#pragma GCC unroll 5
  for (std::size_t i = 0; i < most_digits; ++i) {
    const auto digit = static_cast<unsigned char>(*next - '0');
    if (digit > 9) break;
    number = 10 * number + digit;
    ++next;
  }
  if (is_negative) number = -number;
  return next != start && (*start != '0' || (next == start + 1 && !is_negative));
}

// The text around the numbers of the row that `text` starts with. Empty if it has another pattern.
TextPieces learn_pieces(std::string_view text, std::string_view pattern) {
  TextPieces pieces;
  std::size_t start = 0;
  std::size_t at = 0;
  for (const char wanted : pattern) {
    if (wanted == ' ') {
      at = std::min(text.find_first_not_of(" \t\r\n", at), text.size());
    } else if (wanted == '#') {
      pieces.push_back(text.substr(start, at - start));
      start = at = std::min(text.find_first_not_of("-0123456789", at), text.size());
    } else if (at == text.size() || text[at++] != wanted) {
      return {};
    }
  }
  pieces.push_back(text.substr(start, at - start));
  return pieces;
}

using TextChunk = std::uint64_t __attribute__((vector_size(16)));

// A piece as whole chunks, each with a mask for the bytes that count. Differences are gathered with
// no branch, and looked at once for each row:
//
//     found    </x><y>3019</y>.
//     bytes    </x><y>.........
//     mask     #######.........      differences |= (found ^ bytes) & mask
class PieceMatcher {
 public:
  explicit PieceMatcher(std::string_view piece)
      : size_(piece.size()), chunks_(piece.size() / sizeof(TextChunk) + 1) {
    for (std::size_t at = 0; at < size_; at += sizeof(TextChunk)) {
      const std::size_t count = std::min(sizeof(TextChunk), size_ - at);
      std::memcpy(&chunks_[at / sizeof(TextChunk)].bytes, &piece[at], count);
      std::memset(&chunks_[at / sizeof(TextChunk)].mask, 0xFF, count);
    }
  }

  void take(const char*& next, TextChunk& differences) const {
    const char* at = next;
    for (const Masked& chunk : chunks_) {
      TextChunk found;
      std::memcpy(&found, at, sizeof found);
      differences |= (found ^ chunk.bytes) & chunk.mask;
      at += sizeof found;
    }
    next += size_;
  }

 private:
  struct Masked {
    TextChunk bytes;
    TextChunk mask;
  };

  std::size_t size_;
  std::vector<Masked> chunks_;
};

// Returns the size of the rows that `text` starts with.
std::size_t take_rows(std::string_view text, const TextPieces& pieces, std::size_t most,
                      TableBuilder& table) {
  constexpr std::size_t block_rows = 512;
  struct Cells {
    std::uint16_t* next;
    Range range;
  };
  std::array<Cells, most_columns> columns;
  const std::vector<PieceMatcher> matchers(pieces.begin(), pieces.end());
  std::size_t reach = overrun;
  for (const std::string_view piece : pieces) reach += piece.size() + 1 + most_digits;
  std::size_t end = 0;
  while (table.rows() <= most) {
    table.reserve(block_rows);
    std::size_t count = 0;
    for_each_column(table.row(), table.present(), [&](const Node& member, std::size_t k) {
      columns[count++] = {table.next_cell(k), member.range};
    });
    for (std::size_t i = 0; i < block_rows; ++i) {
      if (text.size() - end < reach) return end;
      const char* next = &text[end];
      bool fits = true;
      TextChunk differences{};
      for (std::size_t k = 0; k < count; ++k) {
        int number = 0;
        matchers[k].take(next, differences);
        fits &= take_number(next, number);
        fits &= columns[k].range.admits(number);
        columns[k].next[i] = static_cast<std::uint16_t>(number - columns[k].range.min);
      }
      matchers[count].take(next, differences);
      if ((differences[0] | differences[1]) != 0 || !fits) return end;
      end = static_cast<std::size_t>(next - text.data());
      table.commit(1);
    }
  }
  return end;
}

}  // namespace

void write_text_rows(const Node& row, const Table& table, std::size_t first,
                     std::string_view pattern, OutputBuffer& out) {
  // TextPieces are copied in whole chunks, and what is too much is written over.
  constexpr std::size_t chunk = 32;
  const std::string padded = std::string(pattern) + std::string(chunk, ' ');
  const TextPieces pieces = split(std::string_view(padded).substr(0, pattern.size()), '#');
  std::array<const Column*, most_columns> columns{};
  std::size_t count = 0;
  for_each_column(row, table.present,
                  [&](const Node&, std::size_t k) { columns[count++] = &table.columns[k]; });
  const std::size_t longest = pattern.size() + count * most_digits;
  out.expect((table.rows - first) * longest);
  for (std::size_t i = first; i < table.rows; ++i) {
    char* start = reinterpret_cast<char*>(out.room(longest + chunk));
    char* next = start;
    for (std::size_t k = 0; k <= count; ++k) {
      const std::string_view piece = pieces[k];
      for (std::size_t done = 0; done < piece.size(); done += chunk) {
        std::memcpy(next + done, piece.data() + done, chunk);
      }
      next += piece.size();
      if (k < count) next = std::to_chars(next, next + 1 + most_digits, (*columns[k])[i]).ptr;
    }
    out.advance(static_cast<std::size_t>(next - start));
  }
}

TextRows::TextRows(const Source& source, const RowSyntax& syntax) {
  // Tables of another name, as a second kind of list would have, take the general path.
  const Node& list = *source.type.planned_lists().front();
  const Node& row = list.item();
  const auto token = [&](const Node& node) {
    return std::string(syntax.before_name).append(node.name).append(syntax.after_name);
  };
  const std::string list_start = token(list);
  const std::string row_end = syntax.row_end(row);
  std::string_view text = as_text(source.bytes);
  std::size_t rows = 0;
  for (std::size_t at = 0;
       rows <= source.limits.samples && (at = find_in(text, list_start, at)) != npos;) {
    const std::size_t end = find_in(text, row_end, at);
    if (end == npos) break;
    std::uint32_t present = 0;
    for (const Node& member : row.children) {
      if (find_in(text.substr(at, end - at), token(member)) != npos) {
        present |= 1U << row.index_of(member);
      }
    }
    at = end + row_end.size();
    const TextPieces pieces = learn_pieces(text.substr(at), syntax.pattern(row, present));
    if (pieces.size() < 2) continue;
    TableBuilder table(row, present);
    const std::size_t size =
        take_rows(text.substr(at), pieces, source.limits.samples - rows, table);
    // A short table is not worth the memory that it has taken.
    constexpr std::size_t least_rows = 16;
    if (table.rows() < least_rows) continue;
    rows += table.rows();
    rest_.append(text.substr(0, at)).append(syntax.marker);
    text.remove_prefix(at + size);
    at = 0;
    runs_.push_back(std::move(table));
  }
  if (runs_.empty()) return;
  rest_ += text;
  // An XML declaration hides nothing.
  const auto occurs = [&](std::string_view hazard) {
    return find_in(rest(), hazard, rest().starts_with("<?xml ") ? 1 : 0) != npos;
  };
  if (std::ranges::any_of(syntax.hazards, occurs)) runs_.clear();
}

void TextRows::put_back(Reading& reading) {
  TableBuilder* table = reading.is_open() ? reading.open_table() : nullptr;
  if (table == nullptr || are_all_back() || &table->row() != &runs_[next_].row() ||
      table->present() != runs_[next_].present()) {
    reading.stop(Problem::tag, {}, {std::string(mark), "an item"});
  }
  const TableBuilder run = std::move(runs_[next_++]);
  table->reserve(run.rows());
  for_each_column(run.row(), run.present(), [&](const Node&, std::size_t k) {
    std::copy_n(run.next_cell(k) - run.rows(), run.rows(), table->next_cell(k));
  });
  reading.commit_rows(run.rows(), {});
}

}  // namespace biocodec::runtime
