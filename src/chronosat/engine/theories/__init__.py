"""What propagates beside the clauses, and explains itself when asked."""
