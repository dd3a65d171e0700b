"""What all punching methods share: a joint's inputs, its contours, its drawings and the choice of bars."""
