"""What a level can stage: furniture for tasks, and things that stand for values."""
