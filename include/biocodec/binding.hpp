// For generated sources alone: how they tell the runtime where each member of their types lies.
// The runtime then reads into those types, and writes from them, by its own rules.
#pragma once

#include <array>
#include <atomic>
#include <span>

#include "biocodec/typed.hpp"

namespace biocodec::binding {

enum class Form : std::uint8_t {
  null,  ///< std::monostate.
  boolean,
  signed_number,    ///< Or an enum.
  unsigned_number,  ///< Likewise.
  integer,          ///< Integer.
  real,             ///< double.
  bits,             ///< BitString.
  bytes,            ///< Bytes, which is also a list of small numbers.
  few_bytes,        ///< FewBytes.
  text,             ///< std::string.
  flags,            ///< std::vector<bool>, whose items have no address.
  structure,
  list,
  choice,
  holder,  ///< std::optional or Boxed.
};

struct Layout;

/// A member, an alternative, the item of a list, or what a holder holds.
struct Part {
  std::size_t offset;
  const Layout* layout;
  /// For a struct that starts out as a DEFAULT value: makes it as it would be without.
  void (*clear)(void* at) = nullptr;
};

/// Where the content of a list, choice or holder is, and its count of items or its index.
struct Content {
  const void* at;
  std::size_t number;
};

/// How one C++ type lies in memory.
struct Layout {
  Form form;
  std::size_t size;
  std::span<const Part> parts{};
  /// Gives it that many new items, that alternative or a value, and returns where that is.
  void* (*make)(void* at, std::size_t number) = nullptr;
  Content (*view)(const void* at) = nullptr;
};

/// The text of a file `schema.tables`.
struct Tables {
  std::string_view text;
  mutable std::atomic<const void*> loaded = nullptr;
};

/// A type that can be encoded by itself.
struct Root {
  const Tables& tables;
  std::string_view name;  ///< "Module.Type".
  const Layout& layout;
  mutable std::atomic<const void*> prepared = nullptr;
};

template <class T>
struct Of {
  static const Layout layout;
};

/// Generated sources give this for each struct that has members.
template <class T>
inline constexpr std::array<Part, 0> members{};

template <class T>
void clear(void* at) {
  std::destroy_at(static_cast<T*>(at));
  std::construct_at(static_cast<T*>(at));
}

template <class... T>
inline constexpr std::array<Part, sizeof...(T)> parts{Part{0, &Of<T>::layout}...};

template <class Holder, class T>
constexpr Layout holder_layout() {
  return {Form::holder, sizeof(Holder), parts<T>,
          [](void* at, std::size_t) -> void* { return &static_cast<Holder*>(at)->emplace(); },
          [](const void* at) {
            const auto& holder = *static_cast<const Holder*>(at);
            return Content{holder ? &*holder : nullptr, 0};
          }};
}

template <class T>
constexpr Layout layout_of(const std::optional<T>*) {
  return holder_layout<std::optional<T>, T>();
}

template <class T>
constexpr Layout layout_of(const Boxed<T>*) {
  return holder_layout<Boxed<T>, T>();
}

template <class T>
constexpr Layout layout_of(const std::vector<T>*) {
  using List = std::vector<T>;
  if constexpr (std::is_same_v<T, bool>) {
    return {Form::flags, sizeof(List), parts<T>};
  } else {
    return {std::is_same_v<List, Bytes> ? Form::bytes : Form::list, sizeof(List), parts<T>,
            [](void* at, std::size_t count) -> void* {
              List(count).swap(*static_cast<List*>(at));
              return static_cast<List*>(at)->data();
            },
            [](const void* at) {
              const auto& list = *static_cast<const List*>(at);
              return Content{list.data(), list.size()};
            }};
  }
}

template <class Variant, std::size_t... Index>
struct Alternatives {
  static void* make(void* at, std::size_t index) {
    void* made = nullptr;
    ((made = index == Index ? &static_cast<Variant*>(at)->template emplace<Index>() : made), ...);
    return made;
  }
  static Content view(const void* at) {
    const auto* choice = static_cast<const Variant*>(at);
    const void* held = nullptr;
    ((held = choice->index() == Index ? std::get_if<Index>(choice) : held), ...);
    return {held, choice->index()};
  }
};

template <class... T>
constexpr Layout layout_of(const std::variant<T...>*) {
  return []<std::size_t... Index>(std::index_sequence<Index...>) {
    using All = Alternatives<std::variant<T...>, Index...>;
    return Layout{Form::choice, sizeof(std::variant<T...>), parts<T...>, All::make, All::view};
  }
  (std::index_sequence_for<T...>());
}

constexpr Layout layout_of(const std::monostate*) { return {Form::null, sizeof(std::monostate)}; }
constexpr Layout layout_of(const bool*) { return {Form::boolean, sizeof(bool)}; }
constexpr Layout layout_of(const Integer*) { return {Form::integer, sizeof(Integer)}; }
constexpr Layout layout_of(const double*) { return {Form::real, sizeof(double)}; }
constexpr Layout layout_of(const BitString*) { return {Form::bits, sizeof(BitString)}; }
constexpr Layout layout_of(const FewBytes*) { return {Form::few_bytes, sizeof(FewBytes)}; }
constexpr Layout layout_of(const std::string*) { return {Form::text, sizeof(std::string)}; }

template <class T>
constexpr Layout find_layout() {
  if constexpr (requires(const T* value) { binding::layout_of(value); }) {
    return binding::layout_of(static_cast<const T*>(nullptr));
  } else if constexpr (std::is_enum_v<T>) {
    return find_layout<std::underlying_type_t<T>>();
  } else if constexpr (std::is_integral_v<T>) {
    return {std::is_signed_v<T> ? Form::signed_number : Form::unsigned_number, sizeof(T)};
  } else {
    return {Form::structure, sizeof(T), members<T>};
  }
}

template <class T>
constinit const Layout Of<T>::layout = find_layout<T>();

}  // namespace biocodec::binding

#define BIOCODEC_MEMBER(Struct, name)                                                \
  ::biocodec::binding::Part {                                                        \
    offsetof(Struct, name), &::biocodec::binding::Of<decltype(Struct::name)>::layout \
  }

#define BIOCODEC_ROOT(Type, name)                                            \
  ::biocodec::binding::Root {                                                \
    ::biocodec::binding::tables, name, ::biocodec::binding::Of<Type>::layout \
  }

/// For a SEQUENCE or SET with a DEFAULT.
#define BIOCODEC_PRESET_MEMBER(Struct, name)                                          \
  ::biocodec::binding::Part {                                                         \
    offsetof(Struct, name), &::biocodec::binding::Of<decltype(Struct::name)>::layout, \
        ::biocodec::binding::clear<decltype(Struct::name)>                            \
  }
