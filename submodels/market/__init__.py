"""A market that need not clear (Kovalevsky and Hasselmann 2013, whose equation numbers are cited).

Every rule takes and returns plain floats. Stocks are in any one unit of goods, and flows in that
unit per year.
"""
