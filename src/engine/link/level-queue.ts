/** A set from which all the members of the lowest level are taken at once. */
export class LevelQueue<Member extends { readonly level: number }> {
  size = 0;
  private readonly levels: (Set<Member> | undefined)[] = [];
  private lowest = 0;

  add(member: Member): void {
    const peers = (this.levels[member.level] ??= new Set());
    if (!peers.has(member)) this.size += 1;
    peers.add(member);
    this.lowest = Math.min(this.lowest, member.level);
  }

  delete(member: Member): void {
    if (this.levels[member.level]?.delete(member)) this.size -= 1;
  }

  takeLowest(): Member[] {
    while (this.size > 0 && !this.levels[this.lowest]?.size) this.lowest += 1;
    const members = [...(this.levels[this.lowest] ?? [])];
    for (const member of members) this.delete(member);
    return members;
  }
}
