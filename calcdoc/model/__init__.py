"""What a project is: members, materials and loads, validated."""
