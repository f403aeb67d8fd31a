// The fast path for the rows of a table in PER.
#pragma once

#include "asn1/runtime/per/bit_writer.hpp"
#include "asn1/runtime/per/input.hpp"

namespace biocodec::runtime {

/// In PER, all rows of a table are the same presence map followed by cells of 8 or 16 bits.
///
///     | map | x | y | t | s |  map | x | y | t | s | ...
///
/// If the map is whole bytes, a block of rows is a matrix of bytes, which is transposed at once,
/// with the map as one more column. That column is then compared with the first row's.
class PerRows {
 public:
  PerRows(const Node& row, std::uint32_t present, bool aligned);

  std::size_t row_bits() const { return map_bits_ + 8 * cell_bytes_; }

  /// Adds up to `count` rows to the open list, until one does not fit the plan. Returns how many.
  std::size_t read(PerInput& in, std::size_t count, bool ends_fragment, TableBuilder& table,
                   Reading& reading) const;
  /// In aligned PER, `out` must be at the start of a byte.
  void write(BitWriter& out, const Table& table, std::size_t first, std::size_t count) const;

 private:
  std::size_t rows_after(const PerInput::Window& window, std::size_t count) const;
  std::size_t read_block(ByteView bytes, std::size_t position, std::size_t count,
                         const TableBuilder& table) const;
  std::size_t read_singly(ByteView bytes, std::size_t position, std::size_t count,
                          const TableBuilder& table) const;
  /// Calls `visit(value, is_wide)` for each 16 bits of a map of whole bytes.
  template <class Visit>
  void for_each_map_lane(Visit visit) const;

  const Node& row_;
  std::uint32_t present_;
  std::uint64_t map_ = 0;
  std::size_t map_bits_ = 0;  ///< With its padding.
  std::size_t cell_bytes_ = 0;
};

}  // namespace biocodec::runtime
