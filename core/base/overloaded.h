#pragma once

#include <concepts>

namespace levelscope {

/// Several lambdas as one visitor.
template <typename... Cases>
struct Overloaded : Cases... {
    using Cases::operator()...;
};
template <typename... Cases>
Overloaded(Cases...) -> Overloaded<Cases...>;

/// Lets one case of a visitor name several types. Unlike a plain `auto`, it does not take a type that is added later.
template <typename Type, typename... Types>
concept OneOf = (std::same_as<Type, Types> || ...);

}  // namespace levelscope
