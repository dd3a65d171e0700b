"""The brief chapter of a member, which is made by rule from the same trace as the complete one."""
