#pragma once

#include <algorithm>
#include <vector>

namespace sortscape {

/// Appends those of `more` that `items` lacks.
template <typename Item>
void add_new(std::vector<Item>& items, const std::vector<Item>& more) {
  for (const Item& item : more) {
    if (std::find(items.begin(), items.end(), item) == items.end()) items.push_back(item);
  }
}

}  // namespace sortscape
