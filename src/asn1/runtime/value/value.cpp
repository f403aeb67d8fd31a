// The arena, and a value's strings and tables.

#include "asn1/runtime/value/value.hpp"

#include <algorithm>
#include <climits>
#include <utility>

namespace biocodec::runtime {

void Arena::FreeBlocks::operator()(Block* block) const {
  while (block != nullptr) ::operator delete(std::exchange(block, block->previous));
}

void Arena::grow(std::size_t size) {
  // The first block holds a usual header, and is small enough for malloc's per-thread cache.
  constexpr std::size_t first_block = 1024 - sizeof(Block);
  constexpr std::size_t largest_block = std::size_t{1} << 20;
  block_size_ = std::clamp(block_size_ + block_size_ / 2, first_block, largest_block);
  if (last_ && last_->previous == nullptr) block_size_ = first_block;
  left_ = std::max(size, block_size_);
  auto* block = static_cast<Block*>(::operator new(sizeof(Block) + left_));
  block->previous = last_.release();
  last_.reset(block);
  next_ = static_cast<std::byte*>(std::memset(block + 1, 0, left_));
}

void Arena::adopt(Arena other) {
  if (!other.last_) return;
  if (!last_) grow(0);
  Block* oldest = last_.get();
  while (oldest->previous != nullptr) oldest = oldest->previous;
  oldest->previous = other.last_.release();
}

void Arena::clear() {
  if (!last_ || last_->previous != nullptr) {
    *this = Arena();
    return;
  }
  auto* start = reinterpret_cast<std::byte*>(last_.get() + 1);
  const auto used = static_cast<std::size_t>(next_ - start);
  next_ = static_cast<std::byte*>(std::memset(start, 0, used));
  left_ += used;
}

void Arena::append_pointer(void* list, void* item) {
  List& target = *static_cast<List*>(list);
  if (target.count == target.capacity) {
    target.capacity = std::max(2, 2 * target.capacity);
    auto** larger = static_cast<void**>(allocate(sizeof(void*) * target.capacity));
    std::copy_n(target.items, target.count, larger);
    target.items = larger;
  }
  target.items[target.count++] = item;
}

ByteView Arena::copy(ByteView bytes) {
  auto* memory = static_cast<std::uint8_t*>(allocate(bytes.size()));
  std::ranges::copy(bytes, memory);
  return {memory, bytes.size()};
}

void Octets::point_at(ByteView borrowed) {
  if (borrowed.size() > INT_MAX) {
    throw Error(ErrorCategory::unrepresentable, "a string of 2 GiB or more is not supported");
  }
  // Null stands for a string that was never set.
  static constexpr std::uint8_t nothing = 0;
  data = borrowed.empty() ? &nothing : borrowed.data();
  size = static_cast<int>(borrowed.size());
}

bool Table::operator==(const Table& other) const {
  if (rows != other.rows) return false;
  for (std::size_t k = 0; rows > 0 && k < columns.size(); ++k) {
    if (has(k) != other.has(k) || (has(k) && columns[k] != other.columns[k])) return false;
  }
  return true;
}

Table& Value::set_table(void* list, Table table) {
  static_cast<TableReference*>(list)->number = static_cast<int>(tables_.size() + 1);
  return tables_.emplace_back(std::move(table));
}

}  // namespace biocodec::runtime
