export function inherits(heir: { prototype: object }, base: { prototype: object }): void {
  Object.setPrototypeOf(heir.prototype, base.prototype);
}
