#include "glue/value.hpp"

#include <algorithm>
#include <climits>
#include <utility>

namespace biocodec::glue {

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

void* Arena::append(void* list, std::size_t size) {
  // Through a copy, as the caller's list has a type of its own.
  asn_anonymous_sequence_ items;
  std::memcpy(&items, list, sizeof items);
  if (items.count == items.size) {
    items.size = std::max(2, 2 * items.size);
    void* larger = allocate(sizeof(void*) * static_cast<std::size_t>(items.size));
    if (items.count > 0) {
      std::memcpy(larger, items.array, sizeof(void*) * static_cast<std::size_t>(items.count));
    }
    items.array = static_cast<void**>(larger);
  }
  void* item = allocate(size);
  set_pointer_at(items.array, sizeof(void*) * static_cast<std::size_t>(items.count++), item);
  std::memcpy(list, &items, sizeof items);
  return item;
}

ByteView Arena::copy(ByteView bytes) {
  auto* memory = static_cast<std::uint8_t*>(allocate(bytes.size()));
  std::ranges::copy(bytes, memory);
  return {memory, bytes.size()};
}

void point_at(OCTET_STRING_t& string, ByteView bytes) {
  if (bytes.size() > INT_MAX) {
    throw Error(ErrorCategory::unrepresentable, "a string of 2 GiB or more is not supported");
  }
  // asn1c's encoders want a buffer even for an empty string, and only read it.
  static std::uint8_t nothing = 0;
  string.buf = bytes.empty() ? &nothing : const_cast<std::uint8_t*>(bytes.data());
  string.size = static_cast<int>(bytes.size());
}

}  // namespace biocodec::glue
