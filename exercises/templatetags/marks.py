from django.template import Library

from exercises.course.counted_marks import points_text

register = Library()
register.filter("points", points_text)
