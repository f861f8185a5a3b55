"""From uploaded files, and what a user corrects in their preview, to stored records."""
