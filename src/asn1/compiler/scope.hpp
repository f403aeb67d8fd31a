// The resolver, as the evaluation of values, constraints and open types sees it.
#pragma once

#include <functional>
#include <string>

#include "asn1/compiler/lookup.hpp"

namespace biocodec::compiler {

/// What those need to know of the modules around them.
class Scope {
 public:
  virtual ~Scope() = default;

  /// What is left of the compilation's bounds.
  virtual Allowance& allowance() = 0;
  virtual Lookup& lookup() = 0;
  /// The type with its references followed and its tags and constraints applied. Throws Error.
  virtual runtime::Descriptor describe(const std::shared_ptr<const TypeSyntax>& type) = 0;
  /// The members are only there once all bodies are filled, which is before any value or rule is
  /// evaluated.
  virtual const runtime::Body& body_of(const runtime::Descriptor& type) const = 0;

  /// The body that belongs to the constraint that starts at `key`. `fill` is called later, and
  /// once.
  virtual std::size_t add_body(const Token& key, std::function<void(runtime::Body&)> fill) = 0;
  /// The same for a rule.
  virtual std::size_t add_rule(const Token& key, std::function<runtime::Rule()> make) = 0;
  /// A part of another rule.
  virtual std::size_t add_rule(runtime::Rule rule) = 0;
  /// Runs once all bodies that are known so far are filled. An Error costs the types that reach
  /// `body`.
  virtual void after_bodies(std::size_t body, std::function<void()> action) = 0;
  /// Says that an object or its type could not be used, so that such content stays bytes.
  virtual void leave_undecoded(const Error& cause) = 0;
};

}  // namespace biocodec::compiler
