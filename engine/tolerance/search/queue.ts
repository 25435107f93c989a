/** A binary heap that gives back the item with the highest ceiling first. */
export class Queue<T extends { ceiling: number }> {
  private readonly items: T[] = [];

  get top(): T | undefined {
    return this.items[0];
  }

  push(item: T): void {
    const { items } = this;
    let at = items.length;
    for (; at > 0 && items[(at - 1) >> 1]!.ceiling < item.ceiling; at = (at - 1) >> 1)
      items[at] = items[(at - 1) >> 1]!;
    items[at] = item;
  }

  dropTop(): void {
    const { items } = this;
    const last = items.pop();
    if (!last || !items.length) return;
    let at = 0;
    for (let child = 1; child < items.length; at = child, child = 2 * child + 1) {
      if (child + 1 < items.length && items[child + 1]!.ceiling > items[child]!.ceiling) child++;
      if (items[child]!.ceiling <= last.ceiling) break;
      items[at] = items[child]!;
    }
    items[at] = last;
  }
}
