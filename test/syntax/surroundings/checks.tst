test T-1 { measure lasted: Time }
test T-3
