// says: A section belongs in a .req file, not in a .tst file
// declares:
⟦section⟧ "S" {
}
