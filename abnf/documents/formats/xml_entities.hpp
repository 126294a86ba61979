// XML's entities, from a document's own declarations only.
#pragma once

#include <abnf/text/source.hpp>

#include <functional>
#include <map>

namespace abnf {

class XmlEntities {
public:
  /// Each callback also gets the offset in the file that the text or the name stands at.
  struct Sink {
    std::function<void(std::string_view text, std::size_t origin)> text;
    /// For an entity that has no value in the file.
    std::function<void(std::string_view name, std::size_t origin)> unknown;
  };

  explicit XmlEntities(const Source& file) : file_(file) {}

  /// Keeps views into `doctype`.
  void declare(std::string_view doctype);
  /// The system identifier of an external entity, or nothing.
  [[nodiscard]] std::string_view address_of(std::string_view name) const;
  /// Hands `text`, which is at `origin`, to `sink`. Throws a `Failure` at a limit.
  void expand(std::string_view text, std::size_t origin, const Sink& sink, std::size_t depth = 0);

private:
  struct Entity {
    std::string_view value;
    bool is_external = false;
  };

  void expand_reference(std::string_view name, std::size_t origin, const Sink& sink,
                        std::size_t depth);

  const Source& file_;
  std::map<std::string_view, Entity> entities_;
  std::size_t expanded_ = 0;
};

} // namespace abnf
